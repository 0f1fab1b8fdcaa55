; The set-up's own words. NSIS brings the rest in both languages.

; Shown before a language is chosen.
!define WRONG_WINDOWS "WasteVRP 需要 64 位的 Windows 10（1809 版）或更新的系统。这台电脑不符合要求，请换一台电脑安装。$\n$\n\
  WasteVRP needs 64-bit Windows 10 (version 1809) or newer, which this computer does not have. \
  Install it on another computer."

!macro Text NAME ENGLISH CHINESE
  LangString ${NAME} ${LANG_ENGLISH} "${ENGLISH}"
  LangString ${NAME} ${LANG_SIMPCHINESE} "${CHINESE}"
!macroend

!insertmacro Text Welcome \
  "WasteVRP plans a township's waste collection.$\r$\n$\r$\n\
  It needs 64-bit Windows 10 or newer. It needs no network and no administrator's password.$\r$\n$\r$\n\
  If it is already installed, this version replaces it. Your townships and plans stay as they are." \
  "WasteVRP 用来为乡镇排垃圾清运计划。$\r$\n$\r$\n\
  需要 64 位的 Windows 10 或更新的系统。不需要联网，也不需要管理员密码。$\r$\n$\r$\n\
  如果以前装过，将换成这个版本。您的乡镇文件和计划都会保留。"
!insertmacro Text StillOpen \
  "WasteVRP is still open. Save your work, close it, and press Retry." \
  "WasteVRP 还没有关闭。请先保存并关闭它，再按“重试”。"
!insertmacro Text CannotWrite \
  "You may not write to this folder. Choose another, such as $LOCALAPPDATA\Programs\WasteVRP." \
  "无法写入这个文件夹。请换一个，例如 $LOCALAPPDATA\Programs\WasteVRP。"
!insertmacro Text WorkStays \
  "This removes the program. Your townships, plans and backups stay where they are." \
  "将删除程序本身。您的乡镇文件、计划和备份都会保留。"
!insertmacro Text ReadManual "Read the manual (F1 in the program)" "阅读使用说明（在程序里按 F1）"
!insertmacro Text Purpose "Plans waste collection" "垃圾清运计划"
!insertmacro Text Township "WasteVRP township" "WasteVRP 乡镇文件"
