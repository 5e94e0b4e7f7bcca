web: gunicorn dashapp.app:server --workers 2 --threads 4
worker: celery --app dashapp.jobs.worker worker --without-gossip --without-mingle
