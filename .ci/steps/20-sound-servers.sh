# Real sound servers with no hardware, private to this run: PulseAudio for sound cards and JACK for MIDI ports.
need pulseaudio pulseaudio-utils jackd2 librtmidi6

export PULSE_SERVER=unix:$scratch/pulse-socket PULSE_COOKIE=$scratch/pulse-cookie XDG_RUNTIME_DIR=$scratch
export DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:
export SDL_AUDIO_DRIVER=pulseaudio SDL_AUDIO_INCLUDE_MONITORS=1
export JACK_DEFAULT_SERVER=anukari-$$ JACK_NO_AUDIO_RESERVATION=1 JACK_NO_START_SERVER=1

card() { echo "module-null-sink sink_name=$1 sink_properties=device.description=$1 format=float32le rate=48000 norewinds=1"; }
HOME=$scratch pulseaudio -n --daemonize=no --exit-idle-time=-1 --realtime=no --disable-shm=yes --enable-memfd=no \
  -L "module-native-protocol-unix socket=$scratch/pulse-socket auth-anonymous=1" \
  -L "$(card Speakers)" -L "$(card Headphones)" \
  &>"$scratch/pulseaudio.log" &
servers+=($!)
jackd --no-realtime --name "$JACK_DEFAULT_SERVER" -d dummy --rate 48000 --period 1024 &>"$scratch/jackd.log" &
servers+=($!)

timeout 30 bash -c 'until pactl info && jack_lsp; do sleep 0.2; done' &>/dev/null ||
  { echo "The sound servers did not start:"; cat "$scratch"/{pulseaudio,jackd}.log; false; }

# Tests make sound only where this says that nobody will hear it.
export ANUKARI_SOUND_SERVERS=1
