packages:
  - packages/*
  - examples
  - bench
autoInstallPeers: false
updateNotifier: false
