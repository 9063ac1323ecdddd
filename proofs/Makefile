# Compile the Coq library into build/. An exported file then compiles with
#     coqc -Q proofs/build PenTIPG FILE.v
SOURCES := $(filter %.v,$(shell cat coq/_CoqProject))

build/complete: $(addprefix coq/,$(SOURCES)) coq/_CoqProject
	@command -v coqc > /dev/null || { echo "No coqc: apt-get install coq libcoq-bignums" >&2; exit 1; }
	rm -rf build
	mkdir build
	cp $(addprefix coq/,$(SOURCES)) build/
	@cd build && for file in $(SOURCES); do \
	    echo "coqc $$file"; coqc -q -noglob -Q . PenTIPG $$file || exit 1; \
	done
	touch $@

clean:
	rm -rf build

.PHONY: clean
