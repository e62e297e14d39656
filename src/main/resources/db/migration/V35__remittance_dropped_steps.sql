call older_replicas_must_stop(35);

-- How many steps were taken out of the history to bound its length. They count towards the version.
alter table remittance_state add column dropped_steps bigint not null default 0;

create or replace view remittance as select * from remittance_terms join remittance_state using (id);
