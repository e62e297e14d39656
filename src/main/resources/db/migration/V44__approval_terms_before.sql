call older_replicas_may_continue(44);

-- The terms that the request would change, as JSON, when it was made.
alter table approval add column terms_before text;
