apiVersion: v1
kind: Service
metadata:
  name: sluice-ops
  labels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: ops}
spec:
  clusterIP: None
  # A pod that has lost its database has the most to tell.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: sluice}
  ports:
    - {name: ops, port: 8081, targetPort: ops}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: sluice
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: ops}
  endpoints:
    - {port: ops, path: /metrics, interval: 15s}
