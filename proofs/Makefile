# Compile the Coq library into build/, with none of our Python. An exported file then compiles with
#     coqc -Q proofs/build PenTIPG FILE.v
# `make build/Games.vo` compiles one file and those that it needs.
BUILD ?= build
# From version 9, Coq is called Rocq and may come without coqc.
COQC ?= $(if $(shell command -v coqc),coqc,rocq compile)

SOURCES := $(wildcard coq/*/*.v)
MODULES := $(basename $(notdir $(SOURCES)))
compiled = $(patsubst %,$(BUILD)/%.vo,$1)
# The modules that a source names between "From PenTIPG Require" and the next full stop.
required = $(filter $(MODULES),$(subst ., ,\
    $(shell awk '/^From PenTIPG Require/ {on = 1} on {print} /\./ {on = 0}' $1)))

all: $(call compiled,$(MODULES))

$(foreach source,$(SOURCES),$(eval \
    $(call compiled,$(basename $(notdir $(source)))): $(call compiled,$(call required,$(source)))))

vpath %.v $(sort $(dir $(SOURCES)))
$(BUILD)/%.vo: %.v
	@command -v $(firstword $(COQC)) > /dev/null || { echo "No Coq: apt-get install coq libcoq-bignums" >&2; exit 1; }
	@mkdir -p $(BUILD)
	$(COQC) -q -noglob -Q $(BUILD) PenTIPG -o $@ $<

clean:
	rm -rf $(BUILD)

.PHONY: all clean
.DELETE_ON_ERROR:
