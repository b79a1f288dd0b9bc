# A whole site on one machine. Its settings are in .env, beside this file: see docs/operating.md.
name: moddesk

x-moddesk: &moddesk
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  init: true
  stop_grace_period: 30s
  # Each request has a line, and Docker's own default keeps them all until the disk is full.
  logging:
    driver: local
    options: {max-size: 100m, max-file: "20"}
  environment:
    MODDESK_URL: ${MODDESK_URL:?Set it in .env to the address of the site, which begins with https}
    MODDESK_SECRET: ${MODDESK_SECRET:?Set it in .env to what openssl rand -hex 32 prints}
    MODDESK_HOME: /var/lib/moddesk
    DATABASE_URL: postgres://moddesk:${POSTGRES_PASSWORD}@postgres:5432/moddesk
    REDIS_URL: redis://redis:6379/0
    STORAGE_URL: ${STORAGE_URL:-}
    EMAIL_URL: ${EMAIL_URL:-}
    MODDESK_FROM_EMAIL: ${MODDESK_FROM_EMAIL:-}
    WEB_CONCURRENCY:
  volumes:
    - home:/var/lib/moddesk
    - backups:/var/backups/moddesk

services:
  # It gets and renews the certificate. Nothing else is reachable from outside.
  proxy:
    image: caddy:2
    command: [caddy, reverse-proxy, --from, "${MODDESK_URL}", --to, "web:8000"]
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    volumes: ["certificates:/data"]

  web:
    <<: *moddesk
    command: [moddesk, web, --bind, "0.0.0.0:8000"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      test: [CMD, python, -c, "from urllib.request import urlopen; urlopen('http://127.0.0.1:8000/ready/')"]
      interval: 10s
      timeout: 20s
      start_period: 2m

  worker:
    <<: *moddesk
    command: [moddesk, worker]
    deploy: {replicas: 2}
    depends_on:
      # It brings the database up to date.
      web: {condition: service_healthy}
      redis: {condition: service_started}

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: moddesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env to what openssl rand -hex 32 prints}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, moddesk]
      interval: 5s
      start_period: 1m

  # It holds nothing that the database cannot give it again, so it keeps nothing on disk.
  redis:
    image: redis:7
    command: [redis-server, --save, ""]
    restart: unless-stopped

volumes:
  backups:
  certificates:
  database:
  home:
