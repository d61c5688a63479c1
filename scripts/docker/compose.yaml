# An API, two workers and PostgreSQL. Secrets and settings go in .env beside this file: see docs/deploying.md.
name: weir

x-weir: &weir
  build:
    context: ../..
    dockerfile: scripts/docker/Dockerfile
  env_file: .env
  environment:
    DATABASE_URL: postgresql://weir:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/weir
    AUTH_USE_AUTH: "true"
    AUTH_JWT_SECRET: ${AUTH_JWT_SECRET:?set it in .env}
    # A PORT in .env is the one on the host.
    PORT: "8000"
  depends_on:
    postgres:
      condition: service_healthy
  init: true
  restart: unless-stopped
  # Keep it above WEIR_SHUTDOWN_GRACE_SECONDS.
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

# The health check of the API and the workers is in the image.
services:
  api:
    <<: *weir
    command: [serve, --no-worker]
    ports: ["127.0.0.1:${PORT:-8000}:8000"]

  worker:
    <<: *weir
    command: [worker]
    deploy:
      replicas: 2

  postgres:
    image: postgres:18
    user: postgres
    environment:
      POSTGRES_USER: weir
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql"]
    shm_size: 256m
    restart: unless-stopped
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens on a socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=weir]
      interval: 5s
      start_period: 30s

volumes:
  postgres:
