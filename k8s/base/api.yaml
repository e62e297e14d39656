# The pods that face the internet. They know custody's address, and never its key.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sluice-api
spec:
  # The autoscaler below keeps 3 to 10 replicas. A count here would undo its work at every apply.
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: api}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: api}
    spec:
      # Otherwise the Service named sluice would put SLUICE_PORT=tcp://... into the environment.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # Keep this above the preStop sleep, plus 120 s for paid x402 calls, plus SLUICE_STOP_SECONDS.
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
            matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: api}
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
          ports:
            - {name: http, containerPort: 8080}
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
          lifecycle:
            # The ingress goes on sending requests for a moment after the pod is told to stop.
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            # The CPU limit is also the number of event loops.
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: sluice, mountPath: /secrets/sluice, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
        - name: sluice
          secret: {secretName: sluice, defaultMode: 0440}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sluice-api
spec:
  maxUnavailable: 1
  # With the database down no pod is ready, and the budget would otherwise block every drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: api}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sluice-api
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: sluice-api}
  minReplicas: 3
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 80}
  behavior:
    # Each pod that goes makes its sockets reconnect.
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - {type: Pods, value: 1, periodSeconds: 120}
---
apiVersion: v1
kind: Service
metadata:
  name: sluice
spec:
  selector: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: api}
  ports:
    - {name: http, port: 80, targetPort: http}
