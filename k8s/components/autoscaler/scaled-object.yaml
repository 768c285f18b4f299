apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: linkpredict-worker
  labels: { app.kubernetes.io/name: linkpredict }
spec:
  scaleTargetRef: { name: linkpredict-worker }
  minReplicaCount: 0
  maxReplicaCount: 10
  pollingInterval: 15
  cooldownPeriod: 300
  triggers:
    - type: prometheus
      metadata:
        # Set this to your Prometheus.
        serverAddress: http://prometheus-operated.monitoring:9090
        # Partitions being scored count too, or the workers would be removed while they had the last ones.
        query: >-
          max(linkpredict_partitions_queued{namespace="linkpredict"})
          + sum(linkpredict_threads_busy{namespace="linkpredict"})
        # By default KEDA reads a missing metric as 0, and removes every worker. As an error, it changes nothing.
        ignoreNullValues: "false"
        # One worker for each 20 partitions.
        threshold: "20"
