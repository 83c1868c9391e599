import type { Catalogue } from '../catalogue.js';

export const autofill: Catalogue['autofill'] = {
  filled: 'الحقول المعبأة من السجل: {count}. راجعها قبل المتابعة.',
  incompleteLine: 'هذه القائمة غير مكتملة. راجع السجل.',
  dose: 'الجرعة:',
  severalPeople: 'لم يُعبأ شيء لأنه لم يثبت أن السجلات تخص شخصًا واحدًا.',
  rejectedCard: 'لم يُعبأ شيء لأن البطاقة غير صالحة أو ملغاة.',
  stale: '{field}: عُدّل عندما كان سجل سابق مفتوحًا. تحقق ممن يخصه.',
  early: '{field}: أُدخل قبل فتح هذا السجل. تحقق من أنه يخص هذا المريض.',
  outdated: '{field}: ما زال في هذا الحقل، لكن السجل لم يعد يؤكده: {lines}',
  doubtful: '{field}: مدرج مع شك، فاسأل المريض: {names}',
  disagree: '{field}: لم يُدرج لأن المصادر متعارضة.',
  unclear: '{field}: لم يُدرج لأن السجل غير واضح.',
  incomplete: '{field}: قد يوجد أكثر مما أمكنت قراءته. راجع السجل.',
  fromRejectedCard: '{field}: لم يُدرج لأن البطاقة غير صالحة أو ملغاة.',
  moreText: '{field}: قد يتضمن نص المرسل تفاصيل أخرى. راجع السجل.',
  severalCoverages: '{field}: لم يُدرج لوجود أكثر من تأمين.',
  partialDate: '{field}: لم يُدرج لأن السجل يحتوي على جزء من التاريخ فقط.',
  doesNotFit: '{field}: لم يُدرج لأن قيمة السجل لا تناسب هذا الحقل.',
  lacking: '{field}: ينقص هذا الحقل ما يذكره السجل: {names}',
  occupied: '{field}: تُرك كما هو، مع أن السجل يذكر شيئًا آخر.',
};
