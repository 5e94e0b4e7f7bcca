"""Against a Redis with TLS, which the test starts on loopback."""

import datetime
import ipaddress
from contextlib import nullcontext
from dataclasses import replace

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from kombu.exceptions import OperationalError

from dashapp.cache.messages import MessageStore
from dashapp.cache.store import StoreError
from dashapp.jobs.celery_queue import celery_for
from dashapp.settings import read_settings
from tests.helpers.services import Redis


def self_signed(holder):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name, day = x509.Name.from_rfc4514_string("CN=test"), datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    certificate = builder.add_extension(x509.SubjectAlternativeName([holder]), False).sign(key, hashes.SHA256())
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return certificate.public_bytes(pem) + private


LOOPBACK = x509.IPAddress(ipaddress.ip_address("127.0.0.1"))


@pytest.mark.parametrize(
    ("holder", "options", "is_trusted"),
    [
        (LOOPBACK, "", False),
        (LOOPBACK, "?ssl_ca_certs={}", True),
        (x509.DNSName("other.invalid"), "?ssl_ca_certs={}", False),
        (x509.DNSName("other.invalid"), "?ssl_cert_reqs=none", True),
    ],
)
def test_broker_and_cache_check_the_certificate_alike(tmp_path, holder, options, is_trusted):
    path = tmp_path / "redis.pem"
    path.write_bytes(self_signed(holder))
    server = Redis(path)
    server.start()
    try:
        settings = replace(read_settings(), redis_url=server.url + options.format(path))
        refusal = pytest.raises(OperationalError, match="certificate verify failed")
        with nullcontext() if is_trusted else refusal, celery_for(settings).connection_for_write() as connection:
            assert connection.ensure_connection(max_retries=0).default_channel.client.ping()
        with nullcontext() if is_trusted else pytest.raises(StoreError):
            MessageStore(settings).post("key", 1)
    finally:
        server.stop()
