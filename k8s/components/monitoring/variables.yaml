# The fields in which Kustomize replaces $(NAMESPACE).
varReference:
  - {kind: PrometheusRule, path: spec/groups/rules/expr}
  - {kind: ConfigMap, path: data/sluice.json}
  - {kind: ConfigMap, path: metadata/annotations/k8s-sidecar-target-directory}
