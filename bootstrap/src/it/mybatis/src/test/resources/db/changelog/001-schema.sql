--liquibase formatted sql

--changeset host:1
create table accounts (full_name text primary key, opened_at timestamptz);
