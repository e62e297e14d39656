# An overlay opts in by listing this folder under "bases". It must also set a namespace.
# The kind is not Component, which kubectl 1.20 cannot render.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - scrape.yaml
  - alerts.yaml
configMapGenerator:
  - name: sluice-dashboard
    files:
      - sluice.json=dashboard.json
generatorOptions:
  disableNameSuffixHash: true
  labels:
    grafana_dashboard: "1"
  annotations:
    # Grafana's sidecar would otherwise write every installation's sluice.json to the same file.
    k8s-sidecar-target-directory: $(NAMESPACE)
vars:
  - name: NAMESPACE
    objref: {apiVersion: v1, kind: Service, name: sluice-ops}
    fieldref: {fieldpath: metadata.namespace}
configurations:
  - variables.yaml
