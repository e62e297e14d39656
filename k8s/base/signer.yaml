# The pods that hold the keys. They take payouts from the database, and no request reaches them.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sluice-signer
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: signer}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: signer}
    spec:
      # Otherwise the Service named sluice would put SLUICE_PORT=tcp://... into the environment.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # Keep this above 120 s for paid x402 calls, plus SLUICE_STOP_SECONDS.
      terminationGracePeriodSeconds: 165
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: signer}
      initContainers:
        # No probe runs yet, so a long migration is not cut short. Pods take turns under a lock.
        - name: migrate
          image: sluice
          args: [migrate]
          envFrom:
            - configMapRef: {name: sluice}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: sluice, mountPath: /secrets/sluice, readOnly: true}
      containers:
        - name: sluice
          image: sluice
          args: [serve]
          envFrom:
            - configMapRef: {name: sluice}
          env:
            - {name: SLUICE_CUSTODY_SECRET_FILE, value: /secrets/signing/custody-secret}
            - {name: SLUICE_CHANNEL_SECRETS_FILE, value: /secrets/signing/channel-secrets}
          ports:
            - {name: ops, containerPort: 8081}
          startupProbe:
            httpGet: {path: /readyz, port: ops}
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /livez, port: ops}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          readinessProbe:
            httpGet: {path: /readyz, port: ops}
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 2
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            # The CPU limit is also the number of event loops.
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: sluice, mountPath: /secrets/sluice, readOnly: true}
            - {name: signing, mountPath: /secrets/signing, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
        - name: sluice
          secret: {secretName: sluice, defaultMode: 0440}
        - name: signing
          secret: {secretName: sluice-signing, defaultMode: 0440}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sluice-signer
spec:
  maxUnavailable: 1
  # With the database down no pod is ready, and the budget would otherwise block every drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: signer}
