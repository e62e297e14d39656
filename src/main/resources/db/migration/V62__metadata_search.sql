call older_replicas_may_continue(62);

-- A digest of "key:value" for each top-level string, number and boolean. Digests keep an index entry short.
create function metadata_term(pair text) returns bytea language sql immutable strict parallel safe
  as $$ select substr(sha256(convert_to(pair, 'UTF8')), 1, 15) $$;

-- A row whose metadata is damaged has no terms, and so does not stop an index from being built.
create function metadata_terms(metadata text) returns bytea[] language plpgsql immutable strict cost 1000 as $$
begin
  return array(
    select substr(sha256(convert_to(key || ':' || (value #>> '{}'), 'UTF8')), 1, 15) from json_each(metadata::json)
    where json_typeof(value) in ('string', 'number', 'boolean'));
exception when data_exception then
  return '{}';
end $$;

-- Partial, so that an object with no metadata costs nothing.
create index account_by_metadata on account using gin (metadata_terms(metadata)) where metadata <> '{}';
create index stream_by_metadata on stream using gin (metadata_terms(metadata)) where metadata <> '{}';
create index remittance_by_metadata on remittance_terms using gin (metadata_terms(metadata)) where metadata <> '{}';
create index payout_by_metadata on payout using gin (metadata_terms(metadata)) where metadata <> '{}';
