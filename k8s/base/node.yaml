# What coordinators and workers share. It is a patch to both, so its own kind and name are not used.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: node
spec:
  template:
    spec:
      # A node hands over its work within 22 s of SIGTERM, and gives up at 40 s.
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      # Kubernetes would otherwise add LINKPREDICT_* variables of its own, one set for each Service.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: node
          image: linkpredict:local
          ports:
            - { name: cluster, containerPort: 4053 }
            - { name: api, containerPort: 8080 }
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: LINKPREDICT_DATABASE
              valueFrom:
                secretKeyRef: { name: linkpredict-database, key: LINKPREDICT_DATABASE }
          # Only readiness depends on other nodes or the database, so no node is restarted for waiting.
          startupProbe:
            httpGet: { path: /health/startup, port: api, scheme: HTTPS }
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 90
          readinessProbe:
            httpGet: { path: /health/ready, port: api, scheme: HTTPS }
            periodSeconds: 3
            timeoutSeconds: 5
            failureThreshold: 2
          livenessProbe:
            httpGet: { path: /health/live, port: api, scheme: HTTPS }
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 6
          terminationMessagePolicy: FallbackToLogsOnError
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /etc/linkpredict, readOnly: true }
            - { name: token, mountPath: /run/secrets/token, readOnly: true }
            - { name: tls, mountPath: /run/secrets/tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: config
          configMap: { name: linkpredict-config }
        - name: token
          secret: { secretName: linkpredict-token, defaultMode: 0440 }
        - name: tls
          secret: { secretName: linkpredict-tls, defaultMode: 0440 }
        # A node keeps at most api.spool-size of uploads here, and refuses more. Raise the two together.
        - name: tmp
          emptyDir: { sizeLimit: 1100Mi }
