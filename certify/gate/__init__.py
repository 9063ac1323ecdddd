"""Judge many files in one run: what `prove` and `check` do for continuous integration.

In go the paths of games or certificates, and the requirements that they must meet. Out comes one
`Verdict` for each game or certificate, whatever went wrong with it. The run's exit code is the
worst of theirs, and a run that judged nothing fails. Whether a claim is true is for the checker
alone; this folder decides whether a true claim is the one that was wanted.

Read the modules in this order:

    verdict           the outcome for one game or certificate
    collect           which files a path stands for, and which were passed over
    judge             one file to its verdicts
    as_required       the last test of what `prove` found, against every requirement
    analysed          the same for the analysis of a quantum protocol
    source            whether a certificate was made from a game file as that file now stands
    protocol_source   the same for the file of a quantum protocol
    complete          which games have no certificate
    tracked           which files git tracks, for hooks
    run               many files, on several cores if asked
    summary           the lines that close a run
    ci                the same verdicts as JUnit XML and as GitHub annotations
    outputs           where an output goes, and which existing files it may replace
    together          writing several outputs, all or none
    keeping           where `prove` puts each certificate
"""
