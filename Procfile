web: gunicorn dashapp.app:server --workers 2 --threads 4
