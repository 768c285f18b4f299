# Name your host here, and put a certificate for it in the Secret linkpredict-ingress.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: linkpredict
  labels: { app.kubernetes.io/name: linkpredict }
  annotations:
    nginx.ingress.kubernetes.io/backend-protocol: HTTPS
    # As api.upload-size. The default is 1m.
    nginx.ingress.kubernetes.io/proxy-body-size: 2048m
    # A node can then refuse an upload before it is sent.
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    # Reading a large upload, or making a report, can take longer than the default minute.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
spec:
  ingressClassName: nginx
  tls:
    - { hosts: [links.example], secretName: linkpredict-ingress }
  rules:
    - host: links.example
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: linkpredict, port: { name: api } }
