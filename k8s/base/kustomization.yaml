# These files keep to fields that every kubectl since 1.20 renders. Newer ones warn about some of them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - api.yaml
  - signer.yaml
  - ingress.yaml
  - network-policy.yaml
configMapGenerator:
  - name: sluice
    literals:
      - SLUICE_PORT=8080
      - SLUICE_OPS_PORT=8081
      - SLUICE_DATABASE_URL_FILE=/secrets/sluice/database-url
      - SLUICE_RPC_URL_FILE=/secrets/sluice/rpc-url
      - SLUICE_MASTER_KEY_FILE=/secrets/sluice/master-key
      - SLUICE_ADMIN_KEY_FILE=/secrets/sluice/admin-key
