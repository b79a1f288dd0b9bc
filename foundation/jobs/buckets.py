"""Stored files in an S3-compatible bucket. Only a site that has one imports this."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from storages.backends.s3 import S3Storage

from foundation.jobs.files import StorageAwayError


@contextmanager
def _reaching() -> Iterator[None]:
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError) as error:
        raise StorageAwayError(f"The bucket at STORAGE_URL cannot be used: {error}") from error


class BucketStorage(S3Storage):  # type: ignore[misc]
    def get_default_settings(self) -> dict[str, Any]:
        config = Config(
            s3={"addressing_style": "path"},
            signature_version="s3v4",
            # All the tries at one request must fit between two of a job's heartbeats.
            connect_timeout=3,
            read_timeout=20,
            retries={"mode": "standard", "total_max_attempts": 2},
            # Not every server knows Amazon's checksums, and each file is checked against its name anyway.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        # STORAGE_URL alone says who we are, whatever else the environment holds.
        alone = {"security_token": None, "session_profile": None}
        return {**super().get_default_settings(), **alone, "client_config": config, "max_memory_size": 2**23}

    def check(self) -> None:
        with _reaching():
            self.bucket.meta.client.head_bucket(Bucket=self.bucket_name)

    def _open(self, name: str, mode: str = "rb") -> Any:
        with _reaching():
            try:
                # Opening it again downloads it, which would otherwise happen, and fail, at the first read.
                return super()._open(name, mode).open()
            except FileNotFoundError:
                # A missing bucket gives the same answer as a missing file.
                self.check()
                raise

    def _save(self, name: str, content: Any) -> str:
        with _reaching():
            return str(super()._save(name, content))

    def exists(self, name: str) -> bool:
        with _reaching():
            return bool(super().exists(name))

    def delete(self, name: str) -> None:
        with _reaching():
            super().delete(name)

    def listdir(self, name: str) -> Any:
        with _reaching():
            return super().listdir(name)
