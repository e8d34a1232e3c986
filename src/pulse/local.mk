core_sources += \
    src/pulse/arrivals.c \
    src/pulse/job.c \
    src/pulse/scene.h \
    src/pulse/signals.c src/pulse/signals.h \
    src/pulse/spectra.c src/pulse/spectra.h \
    src/pulse/synthesis.c src/pulse/synthesis.h \
    src/pulse/waveform.c src/pulse/waveform.h \
    src/pulse/waveform_file.c \
    src/pulse/zoom.c src/pulse/zoom.h

cli_sources += src/cli/commands/pulse.c src/views/plots/pulse.c src/views/series.c
commands += pulse
