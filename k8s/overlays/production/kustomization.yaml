# The base, on the PostgreSQL that the Secret linkpredict-database names, with its memory and cores reserved.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: linkpredict
resources:
  - ../../base
# components:
#   - ../../components/nightly
#   - ../../components/monitoring
#   - ../../components/autoscaler
#   - ../../components/ingress
patches:
  - path: coordinators.yaml
  - path: workers.yaml
images:
  # Set these to the image that you pushed.
  - name: linkpredict
    newName: registry.example/linkpredict
    newTag: 0.1.0
