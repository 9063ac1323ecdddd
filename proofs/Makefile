# Compile the Coq library into build/. An exported file then compiles with
#     coqc -Q proofs/build PenTIPG FILE.v
SOURCES := $(filter %.v,$(shell cat coq/_CoqProject))
# From version 9, Coq is called Rocq and may come without coqc.
COQC ?= $(if $(shell command -v coqc),coqc,rocq compile)

build/complete: $(addprefix coq/,$(SOURCES)) coq/_CoqProject
	@command -v $(firstword $(COQC)) > /dev/null || { echo "No Coq: apt-get install coq libcoq-bignums" >&2; exit 1; }
	rm -rf build
	mkdir build
	cp $(addprefix coq/,$(SOURCES)) build/
	@cd build && for file in $(SOURCES); do \
	    echo "$(COQC) $$file"; $(COQC) -q -noglob -Q . PenTIPG $$file || exit 1; \
	done
	touch $@

clean:
	rm -rf build

.PHONY: clean
