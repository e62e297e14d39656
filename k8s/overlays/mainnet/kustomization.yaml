# Set the image, the custody account, and your host here and in host.yaml. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sluice
bases:
  - ../../base
  - ../../components/monitoring # Needs the Prometheus Operator. Remove this line if you do not run it.
images:
  - name: sluice
    newName: registry.example.com/sluice
    newTag: 0.1.0
configMapGenerator:
  - name: sluice
    behavior: merge
    literals:
      - SLUICE_NETWORK=public
      - SLUICE_ASSETS=native,USDC:GA5ZSEJYB37JRC5AVCIA5MOP4RHTM335X2KGX3IHOJAPP5RE34K4KZVN
      - SLUICE_CUSTODY_ACCOUNT=YOUR_G_ADDRESS
      - SLUICE_PUBLIC_URL=https://pay.example.com
patchesJson6902:
  - target: {group: networking.k8s.io, version: v1, kind: Ingress, name: sluice}
    path: host.yaml
