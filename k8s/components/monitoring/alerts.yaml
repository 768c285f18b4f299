# docs/operate.md#alerts says what each alert means and what to do.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: linkpredict
  labels: { app.kubernetes.io/name: linkpredict }
spec:
  groups:
    - name: linkpredict
      rules:
        # Only coordinators report linkpredict_sweeps_active.
        - alert: LinkpredictDown
          expr: absent(linkpredict_sweeps_active and linkpredict_members > 0)
          for: 5m
          labels: { severity: critical }
          annotations:
            summary: No coordinator is a member of a cluster, or none can be scraped.
        - alert: LinkpredictCoordinatorMissing
          expr: count by (namespace) (linkpredict_sweeps_active and linkpredict_members > 0) < 3
          for: 10m
          labels: { severity: warning }
          annotations:
            summary: Only {{ $value }} of 3 coordinators are members.
        - alert: LinkpredictMemberUnreachable
          expr: max by (namespace) (linkpredict_members_unreachable) > 0
          for: 5m
          labels: { severity: warning }
          annotations:
            summary: Members have been unreachable for longer than it takes to down one.
        # Paths are counted as a partition ends, so a thread that stays busy with a long one counts as work too.
        - alert: LinkpredictStalled
          expr: >-
            max by (namespace) (linkpredict_sweeps_active) > 0
            unless sum by (namespace) (rate(linkpredict_paths_scored_total[10m])) > 0
            unless sum by (namespace) (min_over_time(linkpredict_threads_busy[5m])) > 0
          for: 10m
          labels: { severity: critical }
          annotations:
            summary: Sweeps are waiting, and nothing is being scored.
        - alert: LinkpredictJournalFailing
          expr: sum by (namespace) (increase(linkpredict_journal_failures_total[5m])) > 0
          for: 10m
          labels: { severity: critical }
          annotations:
            summary: Coordinators keep failing to write to the database.
        - alert: LinkpredictJournalSlow
          expr: histogram_quantile(0.95, sum by (namespace, le) (rate(linkpredict_journal_latency_seconds_bucket[5m]))) > 1
          for: 10m
          labels: { severity: warning }
          annotations:
            summary: One journal write in twenty takes more than a second.
        - alert: LinkpredictRetrying
          expr: sum by (namespace) (increase(linkpredict_partitions_retried_total[10m])) > 0
          for: 30m
          labels: { severity: warning }
          annotations:
            summary: Partitions keep failing, or being lost with their workers.
        - alert: LinkpredictSweepFailed
          expr: sum by (namespace) (increase(linkpredict_sweeps_failed_total[1h])) > 0
          labels: { severity: warning }
          annotations:
            summary: A sweep failed in the last hour.
