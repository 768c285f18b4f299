# Coordinators keep the sweeps and decide the majority. node.yaml adds what they share with workers.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: linkpredict-coordinator
  labels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: coordinator }
spec:
  replicas: 3
  serviceName: linkpredict-coordinators
  # In order, a pod that is not ready would keep the later ones from starting.
  podManagementPolicy: Parallel
  minReadySeconds: 5
  selector:
    matchLabels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: coordinator }
  template:
    metadata:
      labels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: coordinator }
    spec:
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: coordinator }
      containers:
        - name: node
          args: [node, --config, /etc/linkpredict/node.conf, --roles, coordinator, --listen, "$(POD_IP):4053"]
          resources:
            requests: { cpu: 250m, memory: 512Mi }
            limits: { cpu: "2", memory: 2Gi }
---
# A StatefulSet must name a Service. It also keeps coordinators that listen by name reachable during an upgrade.
apiVersion: v1
kind: Service
metadata:
  name: linkpredict-coordinators
  labels: { app.kubernetes.io/name: linkpredict }
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: coordinator }
  ports:
    - { name: cluster, port: 4053, targetPort: cluster }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: linkpredict-coordinator
  labels: { app.kubernetes.io/name: linkpredict }
spec:
  maxUnavailable: 1
  # While the database is down no coordinator is ready, and by default none could then be evicted.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: linkpredict, app.kubernetes.io/component: coordinator }
