# The API, outside the cluster. Needs ingress-nginx, with the label linkpredict-client=true on its namespace.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - ingress.yaml
