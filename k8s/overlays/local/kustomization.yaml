# For kind, minikube or one server: the base, with a PostgreSQL of its own.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: linkpredict
resources:
  - ../../base
  - postgres.yaml
# components:
#   - ../../components/nightly
#   - ../../components/monitoring
#   - ../../components/autoscaler
#   - ../../components/ingress
