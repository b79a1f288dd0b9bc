# Built from the top of a clone. Debian 13 has PostgreSQL 17's client, which backups need to match compose.yaml's server.
FROM python:3.11-slim-trixie

RUN apt-get update \
    && apt-get install --yes --no-install-recommends postgresql-client \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --create-home moddesk \
    && install -d -o moddesk -g moddesk -m 700 /var/lib/moddesk /var/backups/moddesk

COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt "/src[production]"

USER moddesk
WORKDIR /var/lib/moddesk
CMD ["moddesk", "web", "--bind", "0.0.0.0:8000"]
