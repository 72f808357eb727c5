FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q package -Dmaven.test.skip=true

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 tallyport && install -d -o tallyport /data
COPY --from=build /src/bootstrap/target/tallyport.jar /tallyport.jar
COPY --from=build /src/deploy/jvm.options /src/deploy/start /src/deploy/health /
USER 10001
ENV SERVER_ADDRESS=0.0.0.0 TALLYPORT_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=6s --start-period=2m CMD ["/health"]
ENTRYPOINT ["/start", "/tallyport.jar"]
