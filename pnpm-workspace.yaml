packages:
  - packages/*
  - examples
  - bench
  - scripts
autoInstallPeers: false
updateNotifier: false
