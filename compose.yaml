# Put TALLYPORT_ADMIN_KEY and POSTGRES_PASSWORD in a file named .env, which every Compose command reads.
services:
  tallyport:
    build: .
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/tallyport
      SPRING_DATASOURCE_USERNAME: tallyport
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?Choose a database password}
      TALLYPORT_ADMIN_KEY: ${TALLYPORT_ADMIN_KEY:?Choose an admin key of 16 characters or more}
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 30s

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: tallyport
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a database password}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username tallyport
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  postgres:
