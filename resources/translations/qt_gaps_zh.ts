<?xml version="1.0" encoding="utf-8"?>
<!-- What Qt's own Chinese lacks. After a change: pyside6-lrelease resources/translations/qt_gaps_zh.ts -->
<TS version="2.1" language="zh_CN">
  <context>
    <name>QFileDialog</name>
    <message><source>&amp;Look in:</source><translation>查找范围(&amp;L)：</translation></message>
    <message><source>Files of &amp;type:</source><translation>文件类型(&amp;T)：</translation></message>
  </context>
  <context>
    <name>QPageSetupWidget</name>
    <message><source>Page &amp;order:</source><translation>页面顺序(&amp;O)：</translation></message>
    <message><source>Pages &amp;per sheet:</source><translation>每张纸的页数(&amp;P)：</translation></message>
  </context>
  <context>
    <name>QPrintSettingsOutput</name>
    <message><source>Page &amp;Set:</source><translation>奇偶页(&amp;S)：</translation></message>
  </context>
</TS>
