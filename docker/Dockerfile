# The worker image: a published Code_Aster image with run_aster on the PATH.
#
#   docker build --build-arg BASE=simvia/code_aster:17.4.0 -t trussopt-aster docker
#
# trussopt looks for the tag trussopt-aster when it is given no --image.
ARG BASE=simvia/code_aster:17.4.0
FROM ${BASE}

# Where the base sets up its environment, if it needs to.
ARG ACTIVATE=/opt/activate.sh

USER 0
RUN mkdir -p /opt/trussopt/bin \
    && solver=$(bash -c '[ ! -f "$0" ] || . "$0" >&2; command -v run_aster' "$ACTIVATE") \
    && printf '#!/bin/bash\n[ ! -f "%s" ] || . "%s"\nexec "%s" "$@"\n' "$ACTIVATE" "$ACTIVATE" "$solver" >/opt/trussopt/bin/run_aster \
    && chmod 755 /opt/trussopt/bin/run_aster
ENV PATH=/opt/trussopt/bin:$PATH

USER 65534:65534
ENTRYPOINT []
CMD ["run_aster", "--version"]
