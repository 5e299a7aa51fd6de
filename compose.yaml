services:
  vaxalloc:
    build: .
    command: ["serve", "--host", "0.0.0.0", "--workers", "2"]
    environment:
      VAXALLOC_DATABASE: postgresql://vaxalloc@database/vaxalloc
      VAXALLOC_ADMIN_TOKEN: ${VAXALLOC_ADMIN_TOKEN:?choose a long random token}
      VAXALLOC_CORS_ORIGINS: ${VAXALLOC_CORS_ORIGINS:-}
      PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    ports:
      - "127.0.0.1:8000:8000"
    volumes:
      - data:/data
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 40s

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: vaxalloc
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "vaxalloc"]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  data:
  database:
