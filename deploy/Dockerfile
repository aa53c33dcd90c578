# From the root of a checkout: docker build -f deploy/Dockerfile -t netrel:0.1.0 .
FROM maven:3-eclipse-temurin-17 AS build
WORKDIR /src
COPY pom.xml ./
COPY .mvn .mvn
COPY bin bin
COPY src/main src/main
RUN bin/build program

FROM eclipse-temurin:17-jre
COPY --from=build /src/bin/netrel /opt/netrel/bin/netrel
COPY --from=build /src/target/program/lib /opt/netrel/lib
COPY plugins /opt/netrel/plugins
RUN install -d -o 10001 -g 10001 /var/lib/netrel
USER 10001:10001
WORKDIR /var/lib/netrel
ENV JAVA_OPTS=-XX:MaxRAMPercentage=65 NETREL_HTTP_HOST=0.0.0.0
EXPOSE 8480
ENTRYPOINT ["/opt/netrel/bin/netrel"]
CMD ["serve"]
