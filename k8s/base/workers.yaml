# Workers hold nothing that cannot be computed again, so there may be any number, or none.
# node.yaml adds what they share with coordinators.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: linkpredict-worker
  labels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: worker }
spec:
  # No `replicas`: it starts as 1, and applying this again does not undo `kubectl scale` or the autoscaler.
  selector:
    matchLabels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: worker }
  template:
    metadata:
      labels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: worker }
    spec:
      containers:
        - name: node
          args: [node, --config, /etc/linkpredict/node.conf, --roles, worker, --listen, "$(POD_IP):4053"]
          # A worker takes its threads and memory from the limits.
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            limits: { cpu: "2", memory: 4Gi }
