call older_replicas_may_continue(30);

-- A stream event's data begins with the stream's id. Cutting it out is cheaper than parsing JSON,
-- and cannot fail on a damaged row.
create index event_by_stream on event ((split_part(left(data, 64), '"', 4) collate "C"), position)
  where type like 'stream.%';
