call older_replicas_may_continue(41);

-- The latest payment that a buyer opened from a link.
create table link_buyer (
  -- A hash of the link's id and the buyer's token.
  digest text collate "C" primary key,
  payment text collate "C" not null
);
