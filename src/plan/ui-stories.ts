import type { Task } from "./model.js";

const UI_TAG = /^(ui|ux|ui\/ux|front-?end|web ui|visual|design)$/i;
const OTHER_TAG = /^(back-?end|api|db|database|infra\w*|cli|devops|docs?|data|server|integration)$/i;

/** Things that exist only on a screen. */
const VISIBLE =
  /\b(ui|ux|front-?end|buttons?|modals?|dialogs?|dropdowns?|tooltips?|toasts?|badges?|sidebars?|navbars?|screens?|spinners?|checkbox(es)?|icons?|css|responsive|hover\w*|click\w*|dark mode|bot[oóã][no]\w*|pantalla|tela|écran|bouton|przycisk\w*|ekran\w*|schaltfläche)\b|кнопк|экран|界面|页面|按钮|画面|ボタン|화면|버튼/i;
/** In a title these mean something visible, though in a criterion they often do not. */
const VISIBLE_IN_TITLE =
  /\b(pages?|forms?|views?|dashboards?|display\w*|show\w*|render\w*|layouts?|menus?|tabs?|panels?|cards?|components?|charts?|themes?|banners?|widgets?|página|formulario|formularz|seite)\b/i;
const INVISIBLE_IN_TITLE =
  /\b(api|endpoints?|schemas?|migrations?|database|tables? (to|for|in)|cli|commands?|scripts?|webhooks?|cron|queries|query)\b/i;

/** By its tags where it has any that say, and otherwise by whether it is about something visible. */
export function isUiStory({ title, description, criteria, tags }: Task): boolean {
  const labels = [
    ...tags,
    ...[...title.matchAll(/[[(]([^\])]{1,200})[\])]/g)].flatMap(([, inner = ""]) => inner.split(/\s*[,+&]\s*/)),
  ];
  if (labels.some((label) => UI_TAG.test(label))) return true;
  if (labels.some((label) => OTHER_TAG.test(label))) return false;
  const stripCode = (text: string): string => text.replace(/`[^`]*`/g, "");
  if (VISIBLE.test(stripCode(title))) return true;
  if (INVISIBLE_IN_TITLE.test(title)) return false;
  return (
    VISIBLE_IN_TITLE.test(stripCode(title)) ||
    [description.split("\n\n")[0] ?? "", ...criteria].some((text) => VISIBLE.test(stripCode(text)))
  );
}
