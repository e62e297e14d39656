# For "promtool test rules". MonitoringTest puts each overlay's rendered rules beside this file.
rule_files: [mainnet.json, testnet.json]
tests:
  - name: a healthy gateway with a payout in flight and one pod restarting raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="sluice-ops", namespace="sluice", pod="a"}', values: 1x60}
      - {series: 'up{job="sluice-ops", namespace="sluice", pod="b"}', values: 0x60}
      - {series: 'up{job="sluice-ops", namespace="sluice-testnet"}', values: 1x60}
      - {series: 'sluice_signing{namespace="sluice", pod="a"}', values: 1x60}
      - {series: 'sluice_signing{namespace="sluice", pod="c"}', values: 0x60}
      - {series: 'sluice_custody_owed{namespace="sluice", asset="native"}', values: 100x60}
      - {series: 'sluice_custody_in_flight{namespace="sluice", asset="native"}', values: 10x60}
      - {series: 'sluice_custody_balance{namespace="sluice", asset="native"}', values: 90x60}
      - {series: 'sluice_custody_owed{namespace="sluice", asset="USDC"}', values: 100x60}
      - {series: 'sluice_custody_in_flight{namespace="sluice", asset="USDC"}', values: 0x60}
      - {series: 'sluice_custody_balance{namespace="sluice", asset="USDC"}', values: 20x60}
      - {series: 'sluice_custody_cold{namespace="sluice", asset="USDC"}', values: 80x60}
      - {series: 'sluice_worker_stalled_seconds{namespace="sluice", pod="a", worker="webhook_sender"}', values: 1x60}
      - {series: 'sluice_webhooks_backlog{namespace="sluice", pod="a"}', values: 6000x60}
      - {series: 'sluice_webhooks_backlog{namespace="sluice", pod="c"}', values: 6000x60}
      - {series: 'sluice_custody_stopped{namespace="sluice", asset="native"}', values: 0x60}
      - {series: 'sluice_custody_frozen{namespace="sluice", asset="native"}', values: 0x60}
      - {series: 'sluice_custody_unexplained_debits{namespace="sluice"}', values: 0x60}
      - {series: 'sluice_payouts_waiting{namespace="sluice", reason="operator_underfunded"}', values: 0x60}
      - {series: 'sluice_remittances_overdue{namespace="sluice"}', values: 0x60}
      - {series: 'sluice_remittances_open_complaints{namespace="sluice"}', values: 0x60}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 60m, exp_samples: []}

  - name: when mainnet's pods vanish it alerts, though testnet answers in the same Prometheus
    interval: 1m
    input_series:
      - {series: 'up{job="sluice-ops", namespace="sluice", pod="a"}', values: 1x5 stale}
      - {series: 'up{job="sluice-ops", namespace="sluice-testnet", pod="b"}', values: 1x20}
    alert_rule_test:
      - {alertname: SluiceDown, eval_time: 5m, exp_alerts: []}
      - alertname: SluiceDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {namespace: sluice, job: sluice-ops, severity: critical}
            exp_annotations:
              summary: No replica answers.
              runbook: docs/runbook.md#sluicedown

  - name: a shortfall in one asset fires
    interval: 1m
    input_series:
      - {series: 'sluice_custody_owed{namespace="sluice", asset="native"}', values: 100x20}
      - {series: 'sluice_custody_in_flight{namespace="sluice", asset="native"}', values: 10x20}
      - {series: 'sluice_custody_balance{namespace="sluice", asset="native"}', values: 89x20}
    alert_rule_test:
      - alertname: SluiceCustodyShort
        eval_time: 15m
        exp_alerts:
          - exp_labels: {namespace: sluice, asset: native, severity: critical}
            exp_annotations:
              summary: Custody holds 1 native less than is owed.
              runbook: docs/runbook.md#sluicecustodyshort

  - name: when everything else is wrong, every other alert fires
    interval: 1m
    input_series:
      - {series: 'up{job="sluice-ops", namespace="sluice"}', values: 0x70}
      - {series: 'up{job="sluice-ops", namespace="sluice-testnet"}', values: 1x70}
      - {series: 'sluice_signing{namespace="sluice"}', values: 0x70}
      - {series: 'sluice_database_writable{namespace="sluice"}', values: 0x70}
      - {series: 'sluice_payouts_held{namespace="sluice"}', values: 1x70}
      - {series: 'sluice_ledger_stale{namespace="sluice"}', values: 1x70}
      - {series: 'sluice_payouts_oldest_seconds{namespace="sluice"}', values: 0+60x70}
      - {series: 'sluice_payouts_unsettled{namespace="sluice", status="needs_review"}', values: 1x70}
      - {series: 'sluice_fees_spendable_xlm{namespace="sluice", account="G"}', values: 1x70}
      - {series: 'sluice_deposits_unmatched{namespace="sluice"}', values: 1x70}
      - {series: 'sluice_webhooks_backlog{namespace="sluice"}', values: 20000x70}
      - {series: 'sluice_worker_stalled_seconds{namespace="sluice", worker="webhook_sender"}', values: 0+60x70}
      - {series: 'sluice_http_requests_seconds_count{namespace="sluice", status="500"}', values: 0+1x70}
      - {series: 'sluice_http_requests_seconds_count{namespace="sluice", status="503"}', values: 0+9x70}
      - {series: 'sluice_http_requests_seconds_bucket{namespace="sluice", le="1.0"}', values: 0+5x70}
      - {series: 'sluice_http_requests_seconds_bucket{namespace="sluice", le="2.5"}', values: 0+10x70}
      - {series: 'sluice_http_requests_seconds_bucket{namespace="sluice", le="+Inf"}', values: 0+10x70}
      - {series: 'sluice_database_pool_waiting{namespace="sluice"}', values: 3x70}
      - {series: 'sluice_custody_stopped{namespace="sluice", asset="native"}', values: 1x70}
      - {series: 'sluice_custody_frozen{namespace="sluice", asset="native"}', values: 1x70}
      - {series: 'sluice_custody_unexplained_debits{namespace="sluice"}', values: 1x70}
      - {series: 'sluice_payouts_waiting{namespace="sluice", reason="operator_underfunded"}', values: 1x70}
      - {series: 'sluice_payouts_waiting{namespace="sluice", reason="review_required"}', values: 1x70}
      - {series: 'sluice_payouts_waiting{namespace="sluice", reason="gateway_daily_limit"}', values: 1x70}
      - {series: 'sluice_remittances_overdue{namespace="sluice"}', values: 1x70}
      - {series: 'sluice_remittances_open_complaints{namespace="sluice"}', values: 1x70}
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 65m
        exp_samples: [{labels: "{}", value: 24}]
