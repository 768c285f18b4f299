# For `promtool test rules`. Each case gives an hour of metrics, and every alert that is firing at its 45th minute.
rule_files: [rules.yaml]
tests:
  - name: Busy and healthy, with one worker lost and one slow write
    interval: 1m
    input_series:
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c0"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c0"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c1"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c1"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c2"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c2"}', values: 4x60 }
      - { series: 'linkpredict_paths_scored_total{namespace="linkpredict",pod="w"}', values: 0+1000x60 }
      - { series: 'linkpredict_partitions_retried_total{namespace="linkpredict",pod="c0"}', values: 0x40 2x20 }
      - { series: 'linkpredict_members_unreachable{namespace="linkpredict",pod="c0"}', values: 0x43 1 0x15 }
      - { series: 'linkpredict_journal_failures_total{namespace="linkpredict",pod="c0"}', values: 0x42 1x17 }
      - { series: 'linkpredict_journal_latency_seconds_bucket{namespace="linkpredict",le="1"}', values: 0+99x60 }
      - { series: 'linkpredict_journal_latency_seconds_bucket{namespace="linkpredict",le="5"}', values: 0+100x60 }
      - { series: 'linkpredict_journal_latency_seconds_bucket{namespace="linkpredict",le="+Inf"}', values: 0+100x60 }
      - { series: 'linkpredict_partitions_queued{namespace="linkpredict",pod="c0"}', values: 30x60 }
      - { series: 'linkpredict_partitions_queued{namespace="linkpredict",pod="c1"}', values: 30x60 }
      - { series: 'linkpredict_threads_busy{namespace="linkpredict",pod="w"}', values: 2x60 }
      - { series: 'linkpredict_threads_busy{namespace="linkpredict",pod="v"}', values: 4x60 }
    promql_expr_test:
      - &firing
        expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 45m
        exp_samples: []
      - expr: AUTOSCALER_QUERY
        eval_time: 45m
        exp_samples: [{ labels: "{}", value: 36 }]

  - name: One long, healthy partition
    interval: 1m
    input_series:
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c0"}', values: 0x9 1x50 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c0"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c1"}', values: 0x9 1x50 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c1"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c2"}', values: 0x9 1x50 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c2"}', values: 4x60 }
      - { series: 'linkpredict_paths_scored_total{namespace="linkpredict",pod="w"}', values: 0x60 }
      - { series: 'linkpredict_threads_busy{namespace="linkpredict",pod="w"}', values: 0x9 1x50 }
    promql_expr_test:
      - <<: *firing
        exp_samples: []
      - <<: *firing
        eval_time: 20m
        exp_samples: []

  - name: Idle, with no workers
    interval: 1m
    input_series:
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c0"}', values: 0x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c0"}', values: 3x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c1"}', values: 0x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c1"}', values: 3x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c2"}', values: 0x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c2"}', values: 3x60 }
    promql_expr_test:
      - <<: *firing
        exp_samples: []

  - name: Coordinators that run, but have not joined
    interval: 1m
    input_series:
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c0"}', values: 0x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c0"}', values: 0x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c1"}', values: 0x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c1"}', values: 0x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c2"}', values: 0x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c2"}', values: 0x60 }
    promql_expr_test:
      - <<: *firing
        exp_samples: [{ labels: '{alertname="LinkpredictDown"}', value: 1 }]

  # The query must be empty, and not 0, or the autoscaler would remove workers that have work.
  - name: Coordinators that cannot be scraped
    interval: 1m
    input_series:
      - { series: 'linkpredict_threads_busy{namespace="linkpredict",pod="w"}', values: 0x60 }
    promql_expr_test:
      - { expr: 'AUTOSCALER_QUERY', eval_time: 45m, exp_samples: [] }

  - name: Two coordinators, with work and no workers
    interval: 1m
    input_series:
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c0"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c0"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c1"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c1"}', values: 4x60 }
    promql_expr_test:
      - <<: *firing
        exp_samples: [{ labels: '{alertname="LinkpredictCoordinatorMissing"}', value: 1 }, { labels: '{alertname="LinkpredictStalled"}', value: 1 }]

  - name: A failing database
    interval: 1m
    input_series:
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c0"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c0"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c1"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c1"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c2"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c2"}', values: 4x60 }
      - { series: 'linkpredict_paths_scored_total{namespace="linkpredict",pod="w"}', values: 5x60 }
      - { series: 'linkpredict_threads_busy{namespace="linkpredict",pod="w"}', values: 0x39 1x2 0 1x16 }
      - { series: 'linkpredict_journal_failures_total{namespace="linkpredict",pod="c0"}', values: 0+3x60 }
      - { series: 'linkpredict_journal_latency_seconds_bucket{namespace="linkpredict",le="1"}', values: 0+50x60 }
      - { series: 'linkpredict_journal_latency_seconds_bucket{namespace="linkpredict",le="5"}', values: 0+100x60 }
      - { series: 'linkpredict_journal_latency_seconds_bucket{namespace="linkpredict",le="+Inf"}', values: 0+100x60 }
    promql_expr_test:
      - <<: *firing
        exp_samples: [{ labels: '{alertname="LinkpredictJournalFailing"}', value: 1 }, { labels: '{alertname="LinkpredictJournalSlow"}', value: 1 }, { labels: '{alertname="LinkpredictStalled"}', value: 1 }]

  - name: Workers that keep dying
    interval: 1m
    input_series:
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c0"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c0"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c1"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c1"}', values: 4x60 }
      - { series: 'linkpredict_sweeps_active{namespace="linkpredict",pod="c2"}', values: 1x60 }
      - { series: 'linkpredict_members{namespace="linkpredict",pod="c2"}', values: 4x60 }
      - { series: 'linkpredict_paths_scored_total{namespace="linkpredict",pod="w"}', values: 0+1000x60 }
      - { series: 'linkpredict_members_unreachable{namespace="linkpredict",pod="c0"}', values: 1x60 }
      - { series: 'linkpredict_partitions_retried_total{namespace="linkpredict",pod="c0"}', values: 0+1x60 }
      - { series: 'linkpredict_sweeps_failed_total{namespace="linkpredict",pod="c0"}', values: 0x30 1x30 }
    promql_expr_test:
      - <<: *firing
        exp_samples: [{ labels: '{alertname="LinkpredictMemberUnreachable"}', value: 1 }, { labels: '{alertname="LinkpredictRetrying"}', value: 1 }, { labels: '{alertname="LinkpredictSweepFailed"}', value: 1 }]
