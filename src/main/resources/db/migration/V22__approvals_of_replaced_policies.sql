call older_replicas_may_continue(22);

-- Release 0.1.0 kept an approval in force after its policy was replaced. The approval's own row has
-- the policy that gave it. Where that is not the account's policy, the schedule or the automatic
-- withdrawal gets revision -1, which no policy has.
create temporary view given_under_replaced_policy as
select action, result
from (select distinct on (action, results) action, results::json ->> 0 as result, account, quorum
      from approval
      where status = 'executed' and action in ('settlement_schedule', 'auto_withdraw')
      order by action, results, id desc) latest
  join account on account.id = latest.account
where account.quorum_revision = 0 and account.quorum <> latest.quorum;

insert into settlement_schedule_approval (schedule, quorum_revision)
select result, -1 from given_under_replaced_policy where action = 'settlement_schedule'
on conflict do nothing;

update stream set auto_quorum_revision = -1
where auto_approved
  and id in (select result from given_under_replaced_policy where action = 'auto_withdraw');

drop view given_under_replaced_policy;
