packages:
  - packages/*
  - report-page
  - examples
  - bench
  - scripts
autoInstallPeers: false
updateNotifier: false
