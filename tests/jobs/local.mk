check_PROGRAMS += tests/jobs/far tests/jobs/field tests/jobs/proof tests/jobs/soundness

.PHONY: soundness
soundness: tests/jobs/soundness
	CK_FORK=no SOUNDNESS=0:10000 tests/jobs/soundness
