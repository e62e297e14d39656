apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: sluice
  annotations:
    # /v1/live is a WebSocket, pinged every 20 seconds. With another controller, set its own
    # idle time-out above that.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "3600"
    # Reports are streamed, and a client that leaves should end the work.
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    # The largest body that the gateway takes, a batch file. It applies each route's own limit.
    nginx.ingress.kubernetes.io/proxy-body-size: 32m
spec:
  tls:
    - hosts: [sluice.example.com]
      secretName: sluice-tls
  rules:
    - host: sluice.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: sluice
                port: {name: http}
