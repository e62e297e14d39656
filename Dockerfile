FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY .mvn .mvn
COPY pom.xml openapi.yaml ./
COPY src/main src/main
RUN mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
COPY --from=build /source/target/quick/sluice.jar /opt/sluice/sluice.jar
# A number, so that Kubernetes can tell that it is not root.
USER 65532:65532
EXPOSE 8080 8081
# By default, glibc keeps freed socket buffers in an arena for each thread, beyond any limit of the JVM's.
ENV MALLOC_ARENA_MAX=2 MALLOC_MMAP_THRESHOLD_=131072
# Of a pod's 1 GiB, half is heap, a quarter is sockets' buffers, and a quarter is left for the JVM itself.
# Without its flag, direct memory could grow as large as the heap.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:MaxDirectMemorySize=256m", "-XX:+UseG1GC", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/sluice/sluice.jar"]
CMD ["serve"]
