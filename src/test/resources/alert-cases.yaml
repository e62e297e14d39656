# For "promtool test rules". KubernetesTest puts the rendered rules beside this file.
rule_files: [alerts.json]
tests:
  - name: a healthy gateway with a payout in flight and one pod restarting raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="sluice-ops", namespace="n", pod="a"}', values: 1x60}
      - {series: 'up{job="sluice-ops", namespace="n", pod="b"}', values: 0x60}
      - {series: 'sluice_signing{namespace="n", pod="a"}', values: 1x60}
      - {series: 'sluice_signing{namespace="n", pod="c"}', values: 0x60}
      - {series: 'sluice_custody_owed{namespace="n", asset="native"}', values: 100x60}
      - {series: 'sluice_custody_in_flight{namespace="n", asset="native"}', values: 10x60}
      - {series: 'sluice_custody_balance{namespace="n", asset="native"}', values: 90x60}
      - {series: 'sluice_webhooks_backlog{namespace="n", pod="a"}', values: 6000x60}
      - {series: 'sluice_webhooks_backlog{namespace="n", pod="c"}', values: 6000x60}
      - {series: 'sluice_custody_stopped{namespace="n", asset="native"}', values: 0x60}
      - {series: 'sluice_custody_frozen{namespace="n", asset="native"}', values: 0x60}
      - {series: 'sluice_custody_unexplained_debits{namespace="n"}', values: 0x60}
      - {series: 'sluice_payouts_waiting{namespace="n", reason="operator_underfunded"}', values: 0x60}
      - {series: 'sluice_remittances_overdue{namespace="n"}', values: 0x60}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 60m, exp_samples: []}

  - name: a shortfall in one asset fires
    interval: 1m
    input_series:
      - {series: 'sluice_custody_owed{namespace="n", asset="native"}', values: 100x20}
      - {series: 'sluice_custody_in_flight{namespace="n", asset="native"}', values: 10x20}
      - {series: 'sluice_custody_balance{namespace="n", asset="native"}', values: 89x20}
    alert_rule_test:
      - alertname: SluiceCustodyShort
        eval_time: 15m
        exp_alerts:
          - exp_labels: {namespace: "n", asset: native, severity: critical}
            exp_annotations:
              summary: Custody holds 1 native less than is owed.
              runbook: docs/runbook.md#sluicecustodyshort

  - name: when everything else is wrong, every other alert fires
    interval: 1m
    input_series:
      - {series: 'up{job="sluice-ops", namespace="n"}', values: 0x70}
      - {series: 'sluice_signing{namespace="n"}', values: 0x70}
      - {series: 'sluice_database_writable{namespace="n"}', values: 0x70}
      - {series: 'sluice_payouts_held{namespace="n"}', values: 1x70}
      - {series: 'sluice_ledger_stale{namespace="n"}', values: 1x70}
      - {series: 'sluice_payouts_oldest_seconds{namespace="n"}', values: 0+60x70}
      - {series: 'sluice_payouts_unsettled{namespace="n", status="needs_review"}', values: 1x70}
      - {series: 'sluice_fees_spendable_xlm{namespace="n", account="G"}', values: 1x70}
      - {series: 'sluice_deposits_unmatched{namespace="n"}', values: 1x70}
      - {series: 'sluice_webhooks_backlog{namespace="n"}', values: 20000x70}
      - {series: 'sluice_http_requests_seconds_count{namespace="n", status="500"}', values: 0+1x70}
      - {series: 'sluice_http_requests_seconds_count{namespace="n", status="503"}', values: 0+9x70}
      - {series: 'sluice_http_requests_seconds_bucket{namespace="n", le="1.0"}', values: 0+5x70}
      - {series: 'sluice_http_requests_seconds_bucket{namespace="n", le="2.5"}', values: 0+10x70}
      - {series: 'sluice_http_requests_seconds_bucket{namespace="n", le="+Inf"}', values: 0+10x70}
      - {series: 'sluice_database_pool_waiting{namespace="n"}', values: 3x70}
      - {series: 'sluice_custody_stopped{namespace="n", asset="native"}', values: 1x70}
      - {series: 'sluice_custody_frozen{namespace="n", asset="native"}', values: 1x70}
      - {series: 'sluice_custody_unexplained_debits{namespace="n"}', values: 1x70}
      - {series: 'sluice_payouts_waiting{namespace="n", reason="operator_underfunded"}', values: 1x70}
      - {series: 'sluice_remittances_overdue{namespace="n"}', values: 1x70}
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 65m
        exp_samples: [{labels: "{}", value: 20}]
