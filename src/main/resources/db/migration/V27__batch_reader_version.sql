call older_replicas_must_stop(27);

-- Which reader parsed the file. Version 1, of release 0.1.0, misread some files, so its batches are also
-- compared with the digests of those misreadings.
alter table batch add column reader_version bigint not null default 1;
create index batch_of_first_reader on batch (account, kind, row_count) where reader_version = 1;
