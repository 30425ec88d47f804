FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags=-s -o /hiregate .

FROM alpine:3
RUN adduser -D -u 10001 -h /data hiregate
COPY --from=build /hiregate /usr/local/bin/hiregate
USER 10001
# An SQLite database, its secret and unsent mail go here.
WORKDIR /data
VOLUME /data
ENV HIREGATE_ADDR=:8080 HIREGATE_LOG_FORMAT=json
EXPOSE 8080
HEALTHCHECK CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8080/readyz"]
ENTRYPOINT ["hiregate"]
CMD ["serve"]
