# docs/runbook.md has an entry under each alert's name. Every replica reports the whole of what is
# in the database, so those figures are combined with max, never with sum.
# Installations can share a Prometheus, so every selector names this one's namespace.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: sluice
spec:
  groups:
    - name: sluice
      rules:
        - alert: SluiceDown
          expr: max by (namespace) (up{namespace="$(NAMESPACE)", job="sluice-ops"}) == 0 or absent(up{namespace="$(NAMESPACE)", job="sluice-ops"})
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: "No replica answers."
            runbook: docs/runbook.md#sluicedown
        - alert: SluiceNoSigner
          expr: max by (namespace) (sluice_signing{namespace="$(NAMESPACE)"}) == 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: "No running replica has the custody key, so nothing is paid out."
            runbook: docs/runbook.md#sluicenosigner
        - alert: SluiceDatabaseUnavailable
          expr: sluice_database_writable{namespace="$(NAMESPACE)"} == 0
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.pod }} has no database that takes writes."
            runbook: docs/runbook.md#sluicedatabaseunavailable
        - alert: SluiceMasterKeyRotationUnfinished
          expr: max by (namespace) (sluice_master_key_rotation_unfinished{namespace="$(NAMESPACE)"}) == 1
          for: 1h
          labels: {severity: warning}
          annotations:
            summary: "A rotation of the master key has not finished."
            runbook: docs/runbook.md#sluicemasterkeyrotationunfinished
        - alert: SluiceCustodyShort
          expr: max by (namespace, asset) (sluice_custody_owed{namespace="$(NAMESPACE)"} - sluice_custody_in_flight{namespace="$(NAMESPACE)"} - sluice_custody_balance{namespace="$(NAMESPACE)"} - (sluice_custody_cold{namespace="$(NAMESPACE)"} or 0 * sluice_custody_balance{namespace="$(NAMESPACE)"})) > 0
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: "Custody holds {{ $value }} {{ $labels.asset }} less than is owed."
            runbook: docs/runbook.md#sluicecustodyshort
        - alert: SluiceCustodyUnknown
          expr: max by (namespace) (sluice_signing{namespace="$(NAMESPACE)"}) unless max by (namespace) (sluice_custody_balance{namespace="$(NAMESPACE)"})
          for: 30m
          labels: {severity: warning}
          annotations:
            summary: "Custody has not been compared with the books."
            runbook: docs/runbook.md#sluicecustodyunknown
        - alert: SluicePayoutsHeld
          expr: max by (namespace) (sluice_payouts_held{namespace="$(NAMESPACE)"}) == 1
          labels: {severity: critical}
          annotations:
            summary: "Payouts are held: the chain shows transactions that the books do not know."
            runbook: docs/runbook.md#sluicepayoutsheld
        - alert: SluiceLedgerStale
          expr: max by (namespace) (sluice_ledger_stale{namespace="$(NAMESPACE)"}) == 1
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: "The ledger is not being followed, so deposits and payouts wait."
            runbook: docs/runbook.md#sluiceledgerstale
        - alert: SluicePayoutsSlow
          expr: max by (namespace) (sluice_payouts_oldest_seconds{namespace="$(NAMESPACE)"}) > 600
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "A payout has waited for more than ten minutes."
            runbook: docs/runbook.md#sluicepayoutsslow
        - alert: SluiceAssetStopped
          expr: max by (namespace, asset) (sluice_custody_stopped{namespace="$(NAMESPACE)"}) == 1
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.asset }} is stopped: custody holds less than it owes."
            runbook: docs/runbook.md#sluiceassetstopped
        - alert: SluiceUnexplainedDebit
          expr: max by (namespace) (sluice_custody_unexplained_debits{namespace="$(NAMESPACE)"}) > 0
          labels: {severity: critical}
          annotations:
            summary: "Payouts are held: {{ $value }} debits of custody match no stored transaction."
            runbook: docs/runbook.md#sluiceunexplaineddebit
        - alert: SluiceSignersChanged
          expr: max by (namespace, account) (sluice_custody_signers_changed{namespace="$(NAMESPACE)"}) == 1
          labels: {severity: critical}
          annotations:
            summary: "The signers or thresholds of {{ $labels.account }} have changed."
            runbook: docs/runbook.md#sluicesignerschanged
        - alert: SluiceRefillNeeded
          expr: max by (namespace, asset) (sluice_cold_refill_needed{namespace="$(NAMESPACE)"}) == 1
          labels: {severity: warning}
          annotations:
            summary: "Payouts of {{ $labels.asset }} wait for a refill from cold storage."
            runbook: docs/runbook.md#sluicerefillneeded
        - alert: SluiceColdAccountUnfit
          expr: max by (namespace, asset) (sluice_cold_unfit{namespace="$(NAMESPACE)"}) == 1
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.asset }} is not being swept: its cold account failed its check."
            runbook: docs/runbook.md#sluicecoldaccountunfit
        - alert: SluiceCustodyFrozen
          expr: max by (namespace, asset) (sluice_custody_frozen{namespace="$(NAMESPACE)"}) == 1
          labels: {severity: critical}
          annotations:
            summary: "The issuer has frozen custody's trustline for {{ $labels.asset }}."
            runbook: docs/runbook.md#sluicecustodyfrozen
        - alert: SluicePayoutsWaiting
          expr: max by (namespace, reason) (sluice_payouts_waiting{namespace="$(NAMESPACE)", reason!~"review_required|gateway_daily_limit"}) > 0
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} payouts wait as {{ $labels.reason }}."
            runbook: docs/runbook.md#sluicepayoutswaiting
        - alert: SluiceReviewWaiting
          expr: max by (namespace) (sluice_payouts_waiting{namespace="$(NAMESPACE)", reason="review_required"}) > 0
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} payouts wait for an operator's review."
            runbook: docs/runbook.md#sluicereviewwaiting
        - alert: SluiceGatewayDailyLimit
          expr: max by (namespace) (sluice_payouts_waiting{namespace="$(NAMESPACE)", reason="gateway_daily_limit"}) > 0
          labels: {severity: critical}
          annotations:
            summary: "{{ $value }} payouts wait, because the gateway has reached its daily limit."
            runbook: docs/runbook.md#sluicegatewaydailylimit
        - alert: SluiceRemittancesOverdue
          expr: max by (namespace) (sluice_remittances_overdue{namespace="$(NAMESPACE)"}) > 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} remittances are overdue."
            runbook: docs/runbook.md#sluiceremittancesoverdue
        - alert: SluiceComplaintsOpen
          expr: max by (namespace) (sluice_remittances_open_complaints{namespace="$(NAMESPACE)"}) > 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} complaints about remittances wait for an answer."
            runbook: docs/runbook.md#sluicecomplaintsopen
        - alert: SluicePayoutsNeedReview
          expr: max by (namespace) (sluice_payouts_unsettled{namespace="$(NAMESPACE)", status="needs_review"}) > 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} payouts need a person to decide."
            runbook: docs/runbook.md#sluicepayoutsneedreview
        - alert: SluiceFeesLow
          expr: min by (namespace, account) (sluice_fees_spendable_xlm{namespace="$(NAMESPACE)"}) < 2
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.account }} has {{ $value }} XLM left for network fees."
            runbook: docs/runbook.md#sluicefeeslow
        - alert: SluiceDepositsUnmatched
          expr: max by (namespace) (sluice_deposits_unmatched{namespace="$(NAMESPACE)"}) > 0
          for: 1h
          labels: {severity: info}
          annotations:
            summary: "{{ $value }} deposits belong to no account."
            runbook: docs/runbook.md#sluicedepositsunmatched
        - alert: SluiceWebhookBacklog
          expr: max by (namespace) (sluice_webhooks_backlog{namespace="$(NAMESPACE)"}) > 10000
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} webhook deliveries are waiting."
            runbook: docs/runbook.md#sluicewebhookbacklog
        - alert: SluiceWorkerStalled
          expr: max by (namespace, worker) (sluice_worker_stalled_seconds{namespace="$(NAMESPACE)"}) > 120
          for: 3m
          labels: {severity: warning}
          annotations:
            summary: "The worker {{ $labels.worker }} has made no progress for {{ $value }} seconds."
            runbook: docs/runbook.md#sluiceworkerstalled
        - alert: SluiceKeysRefused
          expr: sum by (namespace, reason) (increase(sluice_keys_refused_total{namespace="$(NAMESPACE)"}[10m])) > 100
          labels: {severity: warning}
          annotations:
            summary: "Many requests are refused for {{ $labels.reason }}."
            runbook: docs/runbook.md#sluicekeysrefused
        - alert: SluiceAdminRequestWaiting
          expr: max by (namespace) (sluice_admins_waiting_requests{namespace="$(NAMESPACE)"}) > 0
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "An admin's request waits for a second admin."
            runbook: docs/runbook.md#sluiceadminrequestwaiting
        - alert: SluiceErrors
          expr: sum by (namespace) (rate(sluice_http_requests_seconds_count{namespace="$(NAMESPACE)", status="500"}[5m])) > 0
          for: 2m
          labels: {severity: warning}
          annotations:
            summary: "Requests are failing with 500."
            runbook: docs/runbook.md#sluiceerrors
        - alert: SluiceShedding
          expr: |-
            sum by (namespace) (rate(sluice_http_requests_seconds_count{namespace="$(NAMESPACE)", status="503"}[5m]))
            / sum by (namespace) (rate(sluice_http_requests_seconds_count{namespace="$(NAMESPACE)"}[5m])) > 0.01
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "More than 1% of requests get 503."
            runbook: docs/runbook.md#sluiceshedding
        - alert: SluiceSlow
          expr: histogram_quantile(0.99, sum by (namespace, le) (rate(sluice_http_requests_seconds_bucket{namespace="$(NAMESPACE)"}[5m]))) > 1
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "One request in a hundred takes more than a second."
            runbook: docs/runbook.md#sluiceslow
        - alert: SluicePoolExhausted
          expr: min_over_time(sluice_database_pool_waiting{namespace="$(NAMESPACE)"}[5m]) > 0
          labels: {severity: warning}
          annotations:
            summary: "Reads on {{ $labels.pod }} keep waiting for a connection."
            runbook: docs/runbook.md#sluicepoolexhausted
