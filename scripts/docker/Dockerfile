# From the repository's root: docker build -f scripts/docker/Dockerfile -t weir .
FROM node:24-bookworm-slim AS build
WORKDIR /build
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build
# The embedded PostgreSQL is optional and goes too: a container is given DATABASE_URL.
# The local embedding model's runtime stays.
RUN npm pkg set "dependencies.onnxruntime-node=$(node -p 'require("onnxruntime-node/package.json").version')" \
  && npm pkg delete devDependencies.onnxruntime-node peerDependencies peerDependenciesMeta \
  && npm prune --omit=dev --omit=optional --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /opt/weir
COPY --from=build /build/node_modules node_modules
COPY --from=build /build/dist dist
COPY --from=build /build/sql sql
COPY --from=build /build/package.json /build/openapi.yaml /build/LICENSE ./
RUN ln -s /opt/weir/dist/cli/main.js /usr/local/bin/weir
USER node
# One port for the API and for a worker's probes, so that one health check fits both.
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8000 WEIR_WORKER_PORT=8000
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/ready`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["weir"]
CMD ["serve"]
